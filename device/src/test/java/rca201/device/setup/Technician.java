package rca201.device.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import rca201.device.doctor.FakePi;
import rca201.io.cli.Cli;
import rca201.testing.Machine;

/** Runs setup on a fake Pi. */
record Technician(FakePi pi) {
  static final String NEW_CONFIG_TXT = "dtoverlay=vc4-kms-v3d\n\n[cm4]\notg_mode=1\n\n[all]\n";
  static final String NEW_CMDLINE =
      "console=serial0,115200 console=tty1 root=PARTUUID=1-02 rootwait";

  /** With a new card, on which the package is installed. */
  static Technician at(Path root, String model) throws IOException {
    Machine.requireLinux();
    FakePi pi =
        FakePi.of(root, model)
            .write(FakePi.CONFIG_TXT, NEW_CONFIG_TXT)
            .write(FakePi.CMDLINE, NEW_CMDLINE);
    for (String file : new String[] {FakePi.EXHIBIT, "etc/default/rca201-record"}) {
      pi.write(file, new FakePi(Machine.ROOT.resolve("dist")).read(file));
    }
    return new Technician(pi);
  }

  /** Gives all that was said. */
  String run(int status, String typed, String arguments) {
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said);
    SetupCommand command =
        new SetupCommand(pi.board(), new ByteArrayInputStream(typed.getBytes(UTF_8)));
    int actual =
        Cli.run(command, out, out, arguments.isEmpty() ? new String[0] : arguments.split(" "));
    assertThat(actual).as("setup %s said: %s", arguments, said).isEqualTo(status);
    return said.toString();
  }

  String setup(String arguments) {
    return run(0, "", arguments + " --yes");
  }

  /** Every file's contents, and every link's target. */
  Map<String, String> files() throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(pi.root())) {
      for (Path file :
          all.filter(each -> !Files.isDirectory(each, LinkOption.NOFOLLOW_LINKS)).toList()) {
        String name = pi.root().relativize(file).toString();
        files.put(
            name,
            Files.isSymbolicLink(file) ? "-> " + Files.readSymbolicLink(file) : pi.read(name));
      }
    }
    return files;
  }
}
