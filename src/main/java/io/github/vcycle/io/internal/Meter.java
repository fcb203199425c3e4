package io.github.vcycle.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.DoubleConsumer;

/** Counts the bytes read from a stream, ends after a given number, and leaves the stream open. */
final class Meter extends InputStream {
    private final InputStream in;
    private final long size;
    private final DoubleConsumer progress;
    private long count;
    private boolean ended;

    /** A size of −1 is unknown: the stream is read to its end, and no progress is reported. */
    Meter(InputStream in, long size, DoubleConsumer progress) {
        this.in = in;
        this.size = size;
        this.progress = progress;
    }

    long size() {
        return size;
    }

    void report() {
        if (size > 0) {
            progress.accept((double) count / size);
        }
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (ended || count == size) {
            return -1;
        }
        int read = in.read(bytes, offset, size < 0 ? length : (int) Math.min(length, size - count));
        ended = read < 0;
        count += Math.max(read, 0);
        return read;
    }
}
