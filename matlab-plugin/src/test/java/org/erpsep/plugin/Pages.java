package org.erpsep.plugin;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** The code in the manual. */
final class Pages {
  private Pages() {}

  /** The blocks of one language in a page. */
  static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Built.ROOT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
