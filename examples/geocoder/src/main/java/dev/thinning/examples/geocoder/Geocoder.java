package dev.thinning.examples.geocoder;

import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.thinning.KnnModel;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Answers {@code /?lat=47&lon=8} with the country of the nearest city. */
public final class Geocoder {
  private static final String MODEL = "/atlas.safetensors";
  private static final int USUAL_PORT = 8080;

  private final KnnModel atlas;

  private Geocoder(KnnModel atlas) {
    this.atlas = atlas;
  }

  /** Takes a port, or 0 for any that is free. */
  public static void main(String[] args) throws IOException {
    int port = args.length == 0 ? USUAL_PORT : Integer.parseInt(args[0]);
    try (InputStream file = Geocoder.class.getResourceAsStream(MODEL)) {
      if (file == null) {
        throw new FileNotFoundException("the jar has no model; run examples/geocoder/package");
      }
      KnnModel atlas = KnnModel.load(file).withDecisionMap(1 << 20);
      HttpServer server = new Geocoder(atlas).serve(port);
      System.out.println(
          "Try http://localhost:" + server.getAddress().getPort() + "/?lat=47&lon=8");
    }
  }

  private HttpServer serve(int port) throws IOException {
    var address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    HttpServer server = HttpServer.create(address, 0);
    server.createContext("/", this::answer);
    server.start();
    return server;
  }

  private void answer(HttpExchange exchange) throws IOException {
    Map<String, String> place = parameters(exchange);
    try {
      String country = atlas.className(atlas.predict(place));
      reply(exchange, HTTP_OK, country);
    } catch (IllegalArgumentException refusal) {
      reply(exchange, HTTP_BAD_REQUEST, String.valueOf(refusal.getMessage()));
    }
  }

  /** The model knows its columns, so it finds, parses and checks the values itself. */
  private static Map<String, String> parameters(HttpExchange exchange) {
    Map<String, String> values = new HashMap<>();
    String query = Objects.requireNonNullElse(exchange.getRequestURI().getQuery(), "");
    for (String pair : query.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      values.put(parts[0], parts.length > 1 ? parts[1] : "");
    }
    return values;
  }

  private static void reply(HttpExchange exchange, int status, String line) throws IOException {
    try (exchange) {
      byte[] body = (line + "\n").getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
      exchange.sendResponseHeaders(status, body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
