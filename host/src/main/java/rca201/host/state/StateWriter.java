package rca201.host.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import rca201.core.exact.Physics;

/** Writes values for a {@link StateReader} to read back in the same order. */
public final class StateWriter {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  public StateWriter number(long value) {
    for (long rest = value; ; rest >>>= 7) {
      if (rest >>> 7 == 0) {
        bytes.write((int) rest);
        return this;
      }
      bytes.write((int) rest | 0x80);
    }
  }

  public StateWriter flag(boolean value) {
    return number(value ? 1 : 0);
  }

  public StateWriter real(double value) {
    return number(Double.doubleToRawLongBits(value));
  }

  public StateWriter numbers(long[] values) {
    number(values.length);
    Arrays.stream(values).forEach(this::number);
    return this;
  }

  public StateWriter reals(double[] values) {
    return numbers(Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray());
  }

  public StateWriter bytes(byte[] value) {
    number(value.length);
    bytes.writeBytes(value);
    return this;
  }

  public StateWriter text(String value) {
    return bytes(value.getBytes(UTF_8));
  }

  public StateWriter physics(Physics physics) {
    number(physics.sites()).number(physics.motion().ordinal());
    real(physics.fugacities().xi()).real(physics.fugacities().omega());
    physics.thetaLeft().values().forEach(this::real);
    physics.thetaRight().values().forEach(this::real);
    return this;
  }

  public <T> StateWriter each(Collection<T> items, Consumer<T> write) {
    number(items.size());
    items.forEach(write);
    return this;
  }

  public <T> StateWriter ifPresent(@Nullable T item, Consumer<T> write) {
    return each(item == null ? List.<T>of() : List.of(item), write);
  }

  public byte[] toBytes() {
    return bytes.toByteArray();
  }
}
