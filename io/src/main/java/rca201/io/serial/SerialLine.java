package rca201.io.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import rca201.io.cli.FaultException;
import rca201.io.cli.NativeCode;

/** A serial port, 8N1 without flow control, through jSerialComm. */
public final class SerialLine implements Line {
  public static final int DEFAULT_BAUD = 115_200;
  public static final int SLOWEST_BAUD = 9600;
  public static final int FASTEST_BAUD = 12_000_000;

  private static final boolean WINDOWS = File.separatorChar == '\\';
  private static final int READ_WAIT_MILLIS = 100;

  private final String name;
  private final SerialPort port;

  private SerialLine(String name, SerialPort port) {
    this.name = name;
    this.port = port;
  }

  /** Loads jSerialComm, or throws a {@link FaultException}. Call it before any other use of it. */
  public static void loadLibrary() {
    NativeCode.load("the serial ports", SerialPort::getVersion);
  }

  /** Opens a port with a new SerialPort object, as each one resolves a symbolic link only once. */
  public static SerialLine open(String name, int baud) {
    boolean isPath = !WINDOWS && name.contains("/");
    // For a path that is not there, the library would try the same name in /dev instead.
    if (isPath && !new File(name).exists()) {
      throw missing(name);
    }
    loadLibrary();
    SerialPort port;
    try {
      port = SerialPort.getCommPort(isPath ? new File(name).getAbsolutePath() : name);
    } catch (SerialPortInvalidPortException e) {
      throw missing(name);
    }
    port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    int mode = SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING;
    port.setComPortTimeouts(mode, READ_WAIT_MILLIS, 0);
    if (!port.openPort(0)) {
      throw refusal(name, port.getLastErrorCode());
    }
    // Bytes that were buffered before the port opened are stale, such as an abandoned order.
    port.flushIOBuffers();
    return new SerialLine(name, port);
  }

  /** Each byte takes ten bits on the wire: a start bit, eight data bits and a stop bit. */
  public static int bytesPerSecond(int baud) {
    return baud / 10;
  }

  private static FaultException missing(String name) {
    String brltty =
        name.contains("ttyUSB")
            ? " If a CH340 adapter vanishes just after it is plugged in, the braille service brltty"
                + " has claimed it: sudo apt remove brltty."
            : "";
    String advice = "Check the cable; 'rca201 ports' lists the available ports." + brltty;
    return new FaultException("There is no serial port " + name + ". " + advice);
  }

  /** Explains an errno, or on Windows a system error code. */
  static FaultException refusal(String name, int error) {
    if (error == 2) {
      return missing(name);
    }
    String why;
    if (WINDOWS ? error == 5 : (error == 11 || error == 16 || error == 35)) {
      why =
          "it is busy. Close the program that holds it, such as a terminal or another rca201. On"
              + " Linux, ModemManager holds new ports for a while: sudo systemctl disable --now"
              + " ModemManager.";
    } else if (error == 13 || error == 1) {
      why =
          "permission denied. Join the group dialout (sudo usermod -aG dialout $USER), then log in"
              + " again.";
    } else {
      why =
          "it is not a working serial port (system error "
              + error
              + "). 'rca201 ports' lists the available ports.";
    }
    return new FaultException("Cannot open " + name + ": " + why);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int read(byte[] into) throws IOException {
    int count = port.readBytes(into, into.length);
    if (count < 0) {
      throw new IOException("it was unplugged");
    }
    return count;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    for (int done = 0; done < bytes.length; ) {
      int count = port.writeBytes(bytes, bytes.length - done, done);
      if (count <= 0) {
        throw new IOException("it was unplugged");
      }
      done += count;
    }
  }

  @Override
  public void close() {
    port.closePort();
  }
}
