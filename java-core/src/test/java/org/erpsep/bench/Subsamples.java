package org.erpsep.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.erpsep.data.Cells;
import org.erpsep.data.Dataset;
import org.erpsep.testing.Studies;

/**
 * Our side of benchmarks/subjects.py. The arguments are a folder, events, versus, a window and a
 * file with one draw of datasets, counted from 0, in each line. For each it prints p and each bin's
 * p.
 */
public final class Subsamples {
  private Subsamples() {}

  public static void main(String[] args) throws IOException {
    List<Dataset> study = Studies.read(Path.of(args[0]));
    Files.readAllLines(Path.of(args[4])).parallelStream()
        .map(draw -> Stream.of(draw.split(" ")).map(Integer::parseInt).map(study::get).toList())
        .map(
            some ->
                Studies.run(
                        some, "events", args[1], "versus", args[2], "window", args[3], "threads", 1)
                    .chosenTest())
        .map(test -> test.term.test.pValue + " " + Cells.text(test.map.binP))
        .forEachOrdered(System.out::println);
  }
}
