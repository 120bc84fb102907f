package org.erpsep.data;

import java.util.function.Supplier;

/** Something that the user can mend. The message gives the cause and the fix. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String topic;

  private InputException(String topic, String message) {
    super(message);
    this.topic = topic;
  }

  public static InputException option(String format, Object... values) {
    return new InputException("option", Text.format(format, values));
  }

  public static InputException data(String format, Object... values) {
    return new InputException("data", Text.format(format, values));
  }

  public static InputException file(String format, Object... values) {
    return new InputException("file", Text.format(format, values));
  }

  public static InputException memory(String format, Object... values) {
    return new InputException("memory", Text.format(format, values));
  }

  /** What follows {@code erpsep:} in the identifier of the MATLAB error. */
  public String topic() {
    return topic;
  }

  /** The same complaint, naming the file that it is about. */
  public InputException about(Object file) {
    return new InputException(topic, file + ": " + getMessage());
  }

  /** Does something with a file, and names the file in any complaint. */
  public static <T> T naming(Object file, Supplier<T> action) {
    try {
      return action.get();
    } catch (InputException e) {
      throw e.about(file);
    }
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
