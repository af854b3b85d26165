package org.topola.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;

/** A caller that sends and reads only when the test says so. */
public record SlowClient(Socket socket) implements AutoCloseable {
    /** Sends the request line, such as {@code GET /v1/jobs}, the headers of the client and these, and no body yet. */
    public static SlowClient call(Api api, String request, String... headers) throws IOException {
        Socket socket = new Socket();
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout((int) Processes.PATIENCE.toMillis());
        socket.connect(new InetSocketAddress(api.base().getHost(), api.base().getPort()));
        StringBuilder head = new StringBuilder(request + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n");
        api.headers().forEach((name, value) -> head.append(name + ": " + value + "\r\n"));
        for (String header : headers) {
            head.append(header + "\r\n");
        }
        return new SlowClient(socket).send(head + "\r\n");
    }

    public SlowClient send(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return this;
    }

    /** Reads the answer as far as its status. */
    public int status() throws IOException {
        return Integer.parseInt(new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9));
    }

    /** Reads what is left of the answer, headers and all. */
    public String rest() throws IOException {
        return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
