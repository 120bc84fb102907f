package org.erpsep.remote;

import java.io.File;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import matlabcontrol.MatlabConnectionException;
import matlabcontrol.MatlabProxy;
import matlabcontrol.MatlabProxyFactory;
import matlabcontrol.MatlabProxyFactoryOptions;
import org.erpsep.data.InputException;

/**
 * Reaches a running MATLAB through MatConsoleCtl, and never starts one: a new one would hold no
 * EEG.
 */
public final class Connection {
  private static final long PASTE_MILLIS = 180_000;

  private Connection() {}

  /**
   * Joins a MATLAB that was joined before, or else has the user paste a line into one.
   *
   * @param ask shows that line
   */
  public static MatlabProxy open(Consumer<String> ask) {
    if (!isInstalled()) {
      throw InputException.data(
          "MATLAB was not found on the PATH, and --matlab needs one that runs on this machine. Add"
              + " its bin folder to the PATH, or give a .set file instead.");
    }
    requireLoopback();
    try {
      // With no program to start, it fails at once when there is no MATLAB to join.
      return new MatlabProxyFactory(
              new MatlabProxyFactoryOptions.Builder()
                  .setUsePreviouslyControlledSession(true)
                  .setMatlabLocation("erpsep-starts-no-matlab")
                  .build())
          .getProxy();
    } catch (MatlabConnectionException neverJoined) {
      try {
        return new MatlabProxyFactory(
                new MatlabProxyFactoryOptions.Builder()
                    .setCopyPasteCallback(ask::accept)
                    .setProxyTimeout(PASTE_MILLIS)
                    .build())
            .getProxy();
      } catch (MatlabConnectionException e) {
        throw InputException.data(
            "No MATLAB connected (%s). Paste the line into a MATLAB that runs with Java on this"
                + " machine.",
            String.valueOf(e.getMessage()));
      }
    }
  }

  private static boolean isInstalled() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .anyMatch(
            folder ->
                new File(folder, "matlab").isFile() || new File(folder, "matlab.exe").isFile());
  }

  /** MatConsoleCtl listens on the address of "localhost", and whoever connects can run code. */
  private static void requireLoopback() {
    try {
      if (!Stream.of(InetAddress.getAllByName("localhost"))
          .allMatch(InetAddress::isLoopbackAddress)) {
        throw new UnknownHostException();
      }
    } catch (UnknownHostException e) {
      throw InputException.data(
          "The name localhost is not a loopback address here, so the connection would be open to"
              + " others. Mend the hosts file.");
    }
    System.setProperty("java.rmi.server.hostname", "localhost");
  }
}
