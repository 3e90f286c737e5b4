package rca201.host.log.internal;

import java.io.File;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sqlite.SQLiteJDBCLoader;
import org.sqlite.util.LibraryLoaderUtil;
import rca201.io.cli.NativeCode;

/** Unpacks and loads SQLite's native code. */
public final class SqliteLibrary {
  private static final String OWN_SQLITE = "org.sqlite.lib.path";

  private SqliteLibrary() {}

  public static void load() {
    NativeCode.load("SQLite", SqliteLibrary::unpack);
  }

  /** The driver would then compare its copy byte by byte, which takes a tenth of a second. */
  private static void unpack() throws Exception {
    String name = LibraryLoaderUtil.getNativeLibName();
    String resource = LibraryLoaderUtil.getNativeLibResourcePath() + "/" + name;
    try (InputStream code = SQLiteJDBCLoader.class.getResourceAsStream(resource)) {
      if (code == null || File.separatorChar != '/' || System.getProperty(OWN_SQLITE) != null) {
        SQLiteJDBCLoader.initialize();
        return;
      }
      String folder = System.getProperty("org.sqlite.tmpdir");
      Files.copy(code, Path.of(folder, name));
      System.setProperty(OWN_SQLITE, folder);
      try {
        SQLiteJDBCLoader.initialize();
      } finally {
        // The folder is about to go, and anyone could then make one of that name.
        System.clearProperty(OWN_SQLITE);
      }
    }
  }
}
