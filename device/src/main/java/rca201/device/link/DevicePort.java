package rca201.device.link;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import rca201.device.config.DeviceConfig;
import rca201.device.health.Notices;
import rca201.io.cli.Stop;
import rca201.io.serial.Line;
import rca201.io.serial.Link;
import rca201.io.serial.SerialLine;
import rca201.io.serial.StreamLine;

/** Opens the device's line to the host: a serial port, its own standard streams, or none. */
record DevicePort(DeviceConfig config, Notices notices, Stop stop) implements Link.Port {
  boolean exists() {
    return !config.port().equals(DeviceConfig.NO_PORT);
  }

  int bytesPerSecond() {
    return isStdio() ? Link.PIPE_BYTES_PER_SECOND : SerialLine.bytesPerSecond(config.baud());
  }

  @Override
  public Line open() {
    if (isStdio()) {
      FileInputStream in = new FileInputStream(FileDescriptor.in);
      return new StreamLine("standard input", in, new FileOutputStream(FileDescriptor.out));
    }
    Line line = SerialLine.open(config.port(), config.baud());
    notices.clear(Notices.Topic.LINK, "The link on " + config.port() + " is open.");
    return line;
  }

  @Override
  public boolean lost(String why) {
    if (isStdio()) {
      // The standard streams have closed, so the parent program has ended and this one stops too.
      stop.request();
      return false;
    }
    String advice =
        " The run goes on, and the port is tried again; to run without a port, set link.port ="
            + " \"none\".";
    notices.raise(Notices.Topic.LINK, why + advice);
    return true;
  }

  @Override
  public boolean outlives(Throwable failure) {
    notices.outlived("The link", failure);
    return true;
  }

  private boolean isStdio() {
    return config.port().equals(DeviceConfig.STDIO);
  }
}
