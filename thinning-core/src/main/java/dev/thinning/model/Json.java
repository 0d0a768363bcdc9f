package dev.thinning.model;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Typed values of JSON. One of another type is an {@link IllegalArgumentException}. */
final class Json {
  private Json() {}

  static JsonElement parse(String text) {
    try {
      return JsonParser.parseString(text);
    } catch (JsonParseException e) {
      throw new IllegalArgumentException("it holds damaged JSON", e);
    }
  }

  /** Escapes surrogates, since UTF-8 cannot hold one that has lost its partner. */
  static String print(JsonElement value) {
    StringBuilder text = new StringBuilder();
    value
        .toString()
        .chars()
        .forEach(
            c -> text.append(Character.isSurrogate((char) c) ? "\\u%04x".formatted(c) : (char) c));
    return text.toString();
  }

  static JsonArray array(List<String> words) {
    JsonArray array = new JsonArray();
    words.forEach(array::add);
    return array;
  }

  static <T> List<T> list(@Nullable JsonElement value, Function<JsonElement, T> reader) {
    return as(JsonArray.class, value).asList().stream().map(reader).toList();
  }

  static JsonObject object(@Nullable JsonElement value) {
    return as(JsonObject.class, value);
  }

  static String text(@Nullable JsonElement value) {
    return as(JsonPrimitive.class, value).getAsString();
  }

  static int whole(@Nullable JsonElement value) {
    return Integer.parseInt(text(value));
  }

  private static <T> T as(Class<T> type, @Nullable JsonElement value) {
    if (!type.isInstance(value)) {
      throw new IllegalArgumentException("a value is missing, or of the wrong type");
    }
    return type.cast(Objects.requireNonNull(value));
  }
}
