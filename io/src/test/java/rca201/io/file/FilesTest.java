package rca201.io.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilesTest {
  @TempDir Path folder;

  private static TextLines lines(byte[] bytes) {
    return new TextLines("t", new ByteArrayInputStream(bytes));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void linesReadTheSameInAnyUnicodeAndWithAnyEnding(String charset) {
    assertThat(lines("a é\r\nb\rc\n\nd".getBytes(Charset.forName(charset))).readAll())
        .isEqualTo("a é\nb\nc\n\nd\n");
  }

  @Test
  void whatIsNotTextIsRefusedByLine() {
    assertThatThrownBy(() -> lines(new byte[] {'a', 'b', '\n', (byte) 0xE9, 'c'}).readAll())
        .hasMessageStartingWith("t:2: This is not text");
    assertThatThrownBy(() -> lines("x".repeat(TextLines.LONGEST_FILE + 1).getBytes(UTF_8)).next())
        .hasMessageStartingWith("t:1: The line is longer");
  }

  @Test
  void aTableKnowsTheLineOfEachKey() {
    Table table = TomlTables.parse("f", "\n[a]\nn = 3\nlist = ['x', 'y']\nflat = 'x, y'").get(0);
    assertThat(table.list("list")).isEqualTo(table.list("flat")).containsExactly("x", "y");
    assertThatThrownBy(() -> table.whole("n", 0, 2, 0))
        .hasMessageStartingWith("f:3: n = 3 is out of range");
    assertThatThrownBy(() -> table.allowing(List.of("n", "list", "float")))
        .hasMessageContainingAll("f:5", "Did you mean float?");
  }

  @Test
  void quotedTextComesBackAsItWas() {
    String text = "say \"é\" \\ ' # 🎲";
    assertThat(TomlTables.parse("f", "k = " + TomlTables.quote(text)).get(0).text("k", ""))
        .isEqualTo(text);
  }

  @Test
  void aWriteThatFailsLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("kept"), "old");
    assertThatThrownBy(
            () ->
                WholeFile.write(
                    file,
                    out -> {
                      out.write('n');
                      throw new IOException("No space left on device");
                    }))
        .hasMessageContainingAll("kept", "No space");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("kept");
    WholeFile.write(file, out -> out.write('n'));
    assertThat(file).hasContent("n");
  }
}
