package rca201.device.staff.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import rca201.core.link.Message;
import rca201.core.link.Message.Ack;
import rca201.core.link.Message.Hello;
import rca201.core.link.Message.Order;
import rca201.core.view.Palette;
import rca201.device.config.DeviceConfig;
import rca201.device.engine.DeviceEnd;
import rca201.device.engine.Engine;
import rca201.device.engine.Screen;
import rca201.device.entropy.Entropy;
import rca201.device.health.Board;
import rca201.device.health.Notices;
import rca201.device.hours.Curtain;
import rca201.device.hours.OpeningHours;
import rca201.device.hours.internal.Timetable;
import rca201.io.hours.internal.HoursRules;
import rca201.io.staff.internal.StaffReport;

/** The staff settings on a device in virtual time. A new desk on the same files is a power cut. */
abstract class StaffDeskRig {
  static final String PLAYLIST =
      "[scenes]\nplaylist = ['thin-gas', 'wind', 'mirror']\nduration = '10s'\n";

  @TempDir Path folder;
  final Hours hours = new Hours();
  Notices notices;
  Curtain curtain;
  StaffDesk desk;
  Engine engine;
  DeviceEnd end;
  long nanos;
  long orders;

  /** The real hours, which also let a test begin an opening time. */
  static final class Hours implements Timetable {
    Timetable real;
    OpeningHours rules;
    Runnable opening;

    @Override
    public void follow(OpeningHours next) {
      rules = next;
      real.follow(next);
    }

    @Override
    public void override(boolean lit, Duration time) {
      real.override(lit, time);
    }

    @Override
    public HoursOverride currentOverride() {
      return real.currentOverride();
    }

    @Override
    public void atOpeningTime(Runnable work) {
      opening = work;
    }

    @Override
    public Outlook outlook(OpeningHours of) {
      return real.outlook(of);
    }
  }

  void boot(String config) throws IOException {
    powerOff();
    notices = new Notices(text -> {});
    Path file =
        Files.writeString(
            folder.resolve("exhibit.toml"), "[display]\ntype = 'none'\nwidth = 48\n" + config);
    DeviceConfig read = DeviceConfig.read(file, List.of(), new Board(folder), notices);
    curtain = Curtain.of(read.hours(), new Board(folder), new Notices(text -> {}));
    hours.real = curtain.timetable();
    desk = new StaffDesk(read, StaffReport.Config.PRESENT, hours, notices);
    engine =
        new Engine(
            1,
            desk.program(),
            1,
            Entropy.open("seed:1", notices),
            Screen.NONE,
            () -> nanos,
            notices);
    end = new DeviceEnd(engine, desk.program(), Palette.DEFAULT, read.saved(), 11_520);
    desk.serve(engine, null);
    end.serve(desk);
  }

  @AfterEach
  void powerOff() {
    if (desk != null) {
      desk.close();
      curtain.close();
    }
  }

  /** Lets seconds pass, and gives all that the device sent. */
  List<Message> run(int seconds) {
    List<Message> sent = new ArrayList<>();
    for (int second = 0; second < seconds; second++) {
      nanos += 1_000_000_000;
      engine.tick();
      for (Message message = end.poll(nanos); message != null; message = end.poll(nanos)) {
        sent.add(message);
      }
    }
    return sent;
  }

  Ack order(String... keysAndValues) {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      values.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    end.receive(new Order(++orders, values), nanos);
    return run(2).stream()
        .filter(Ack.class::isInstance)
        .map(Ack.class::cast)
        .findFirst()
        .orElseThrow();
  }

  HoursRules followed() {
    return hours.outlook(hours.rules).rules();
  }

  List<Double> levels() {
    return List.of(engine.settings().brightness(), engine.settings().rate());
  }

  Ack set(String toml) {
    return order("staff", "set", "settings", toml);
  }

  String playlist() {
    return run(2).stream()
        .filter(Hello.class::isInstance)
        .map(hello -> ((Hello) hello).health().playlist())
        .reduce((older, newer) -> newer)
        .orElseThrow();
  }

  List<String> scenesIn(int seconds) {
    return IntStream.range(0, seconds)
        .mapToObj(
            second -> {
              run(1);
              return engine.settings().name();
            })
        .distinct()
        .toList();
  }
}
