package dev.thinning.model;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import dev.thinning.input.Quotes;
import dev.thinning.input.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * A safetensors file with a checksum: 8 bytes that give the header's length, the header in JSON,
 * and then the arrays, with no gaps.
 *
 * <p>The checksum is the first of the facts, and so has a fixed place. It is the CRC-32 of the
 * whole file, taken while its own eight digits are zeros.
 *
 * @param facts the strings under {@code __metadata__}, apart from the checksum
 */
record Safetensors(Map<String, String> facts, Map<String, Tensor> tensors) {
  /** How every header of ours starts. */
  static final String OPENING = "{\"__metadata__\":{\"checksum\":\"";

  private static final String FACTS = "__metadata__";
  private static final String CHECKSUM = "checksum";
  private static final String ZEROS = "00000000";

  /** The limit of the format's own library. */
  private static final int LONGEST_HEADER = 100_000_000;

  /** Looks at the facts before anything else is believed, since a later format may differ. */
  interface Gate {
    void check(Map<String, String> facts) throws BadModelException;
  }

  /** What the header claims of an array. */
  private record Claim(String name, String type, List<Long> shape, List<Long> offsets) {}

  void write(OutputStream out) throws IOException {
    // With the widest elements first, every array is aligned.
    List<Map.Entry<String, Tensor>> ordered =
        tensors.entrySet().stream()
            .sorted(Comparator.comparingInt(entry -> -entry.getValue().type().size))
            .toList();
    List<byte[]> arrays = ordered.stream().map(entry -> entry.getValue().bytes()).toList();
    byte[] header = header(ordered);
    byte[] digits = checksum(header, arrays).getBytes(StandardCharsets.US_ASCII);
    System.arraycopy(digits, 0, header, OPENING.length(), digits.length);
    out.write(lengthOf(header));
    out.write(header);
    for (byte[] array : arrays) {
      out.write(array);
    }
  }

  private byte[] header(List<Map.Entry<String, Tensor>> ordered) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.beginObject().name(FACTS).beginObject().name(CHECKSUM).value(ZEROS);
      for (Map.Entry<String, String> fact : facts.entrySet()) {
        json.name(fact.getKey()).value(fact.getValue());
      }
      json.endObject();
      long offset = 0;
      for (Map.Entry<String, Tensor> entry : ordered) {
        Tensor tensor = entry.getValue();
        json.name(entry.getKey()).beginObject().name("dtype").value(tensor.type().name());
        json.name("shape").beginArray();
        for (int length : tensor.shape()) {
          json.value(length);
        }
        json.endArray().name("data_offsets").beginArray().value(offset);
        offset += tensor.bytes().length;
        json.value(offset).endArray().endObject();
      }
      json.endObject();
    }
    byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
    byte[] padded = Arrays.copyOf(bytes, bytes.length + Math.floorMod(-bytes.length, Long.BYTES));
    Arrays.fill(padded, bytes.length, padded.length, (byte) ' ');
    if (padded.length > LONGEST_HEADER) {
      throw new IOException("the model's names take more than the 100 MB that its file can hold");
    }
    return padded;
  }

  private static byte[] lengthOf(byte[] header) {
    return ByteBuffer.allocate(Long.BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putLong(header.length)
        .array();
  }

  private static String checksum(byte[] header, List<byte[]> arrays) {
    int end = OPENING.length() + ZEROS.length();
    CRC32 crc = new CRC32();
    crc.update(lengthOf(header));
    crc.update(header, 0, OPENING.length());
    crc.update(ZEROS.getBytes(StandardCharsets.US_ASCII));
    crc.update(header, end, header.length - end);
    arrays.forEach(crc::update);
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  /** Reads a stream to its end. */
  static Safetensors read(InputStream in, Gate gate) throws IOException {
    byte[] header = readHeader(in);
    Map<String, String> facts = new LinkedHashMap<>();
    List<Claim> claims = parse(header, facts);
    gate.check(facts);
    Map<String, Tensor> tensors = new LinkedHashMap<>();
    long offset = 0;
    for (Claim claim : claims) {
      Tensor tensor = readTensor(claim, offset, in);
      offset += tensor.bytes().length;
      if (tensors.put(claim.name, tensor) != null) {
        throw BadModelException.damaged("it has two arrays named " + Quotes.quote(claim.name));
      }
    }
    if (in.read() >= 0) {
      throw BadModelException.damaged("more bytes follow its end");
    }
    String stated = facts.remove(CHECKSUM);
    boolean intact =
        new String(header, StandardCharsets.ISO_8859_1).startsWith(OPENING + stated)
            && checksum(header, tensors.values().stream().map(Tensor::bytes).toList())
                .equals(stated);
    if (!intact) {
      throw BadModelException.damaged("its checksum does not match");
    }
    return new Safetensors(facts, tensors);
  }

  private static byte[] readHeader(InputStream in) throws IOException {
    byte[] start = in.readNBytes(Long.BYTES);
    if (start.length < Long.BYTES) {
      throw new BadModelException(
          "this is no model, or it is cut short: it has only " + Words.count(start.length, "byte"));
    }
    long length = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN).getLong();
    if (length < 2 || length > LONGEST_HEADER) {
      throw new BadModelException("this is no model, or its start is damaged");
    }
    return readAll(in, (int) length);
  }

  /** The buffer grows with what arrives, so a false claim costs nothing. */
  private static byte[] readAll(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new BadModelException(
          "the model is cut short or damaged: it claims more bytes than it holds");
    }
    return bytes;
  }

  /** Collects the facts, and returns the arrays in the order of their bytes. */
  private static List<Claim> parse(byte[] header, Map<String, String> facts)
      throws BadModelException {
    List<Claim> claims = new ArrayList<>();
    try (JsonReader json =
        new JsonReader(new StringReader(new String(header, StandardCharsets.UTF_8)))) {
      json.beginObject();
      while (json.hasNext()) {
        String name = json.nextName();
        json.beginObject();
        if (name.equals(FACTS)) {
          while (json.hasNext()) {
            facts.put(json.nextName(), json.nextString());
          }
        } else {
          claims.add(parseClaim(name, json));
        }
        json.endObject();
      }
    } catch (IOException | IllegalStateException | NumberFormatException e) {
      throw new BadModelException("this is no model, or its header is damaged");
    }
    claims.sort(Comparator.comparing(claim -> claim.offsets.isEmpty() ? 0 : claim.offsets.get(0)));
    return claims;
  }

  private static Claim parseClaim(String name, JsonReader json) throws IOException {
    String type = "";
    List<Long> shape = List.of();
    List<Long> offsets = List.of();
    while (json.hasNext()) {
      switch (json.nextName()) {
        case "dtype" -> type = json.nextString();
        case "shape" -> shape = parseNumbers(json);
        case "data_offsets" -> offsets = parseNumbers(json);
        default -> json.skipValue();
      }
    }
    return new Claim(name, type, shape, offsets);
  }

  private static List<Long> parseNumbers(JsonReader json) throws IOException {
    List<Long> numbers = new ArrayList<>();
    json.beginArray();
    while (json.hasNext()) {
      numbers.add(json.nextLong());
    }
    json.endArray();
    return numbers;
  }

  private static Tensor readTensor(Claim claim, long offset, InputStream in) throws IOException {
    Optional<Element> type =
        Stream.of(Element.values()).filter(each -> each.name().equals(claim.type)).findFirst();
    // Doubles cannot overflow here, and are exact up to any size that passes.
    double size =
        claim.shape.stream()
            .mapToDouble(length -> length)
            .reduce(type.map(each -> each.size).orElse(0), (a, b) -> a * b);
    if (type.isEmpty()
        || claim.shape.stream().anyMatch(length -> length < 1)
        || size > Tensor.MOST_BYTES
        || !claim.offsets.equals(List.of(offset, offset + (long) size))) {
      throw BadModelException.damaged(
          "the array "
              + Quotes.quote(claim.name)
              + " claims a type, a size or a place that it cannot have");
    }
    return new Tensor(
        type.get(), claim.shape.stream().map(Long::intValue).toList(), readAll(in, (int) size));
  }
}
