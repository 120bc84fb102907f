package org.erpsep.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What MATLAB's JVM needs of the jar. */
class JarIT {
  @Test
  void everyClassIsJava8AndUnderOurPackage() throws IOException {
    try (ZipFile jar = new ZipFile(Built.JAR.toFile())) {
      List<? extends ZipEntry> classes =
          jar.stream().filter(entry -> entry.getName().endsWith(".class")).toList();
      assertThat(classes).hasSizeGreaterThan(100);
      assertThat(jar.stream()).noneMatch(entry -> entry.getName().matches(".*\\.(so|dll|dylib)"));
      for (ZipEntry entry : classes) {
        assertThat(entry.getName()).matches("(org/erpsep|matlabcontrol)/.*");
        assertThat(ByteBuffer.wrap(jar.getInputStream(entry).readNBytes(8)).getShort(6))
            .as(entry.getName())
            .isLessThanOrEqualTo((short) 52);
      }
    }
  }

  @Test
  void theZipCarriesTheLicences(@TempDir Path scratch) throws IOException {
    try (Stream<Path> files = Files.walk(Built.unpackZip(scratch).resolve("licences"))) {
      assertThat(files.map(Path::toString).collect(Collectors.joining("\n")))
          .contains("THIRD-PARTY.txt", "commons-math3", "NOTICE.txt", "jhdf");
    }
    assertThat(Built.ROOT.resolve("CITATION.cff"))
        .content()
        .contains("\nversion: " + Built.VERSION + "\n");
  }

  @Test
  void theJarAloneRunsTheDemo(@TempDir Path scratch) throws Exception {
    Path folder = Files.createDirectory(scratch.resolve("a folder"));
    Files.copy(Built.JAR, folder.resolve("erpsep.jar"));
    Built.Outcome demo =
        Built.run(folder, List.of(Built.JAVA, "-jar", "erpsep.jar", "demo"), Map.of());
    assertThat(demo.status()).as(demo.output()).isZero();
    assertThat(demo.output()).containsPattern("correlates 0\\.9\\d+ with its map");
  }
}
