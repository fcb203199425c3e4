package io.github.vcycle.io.internal.file;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * The JDK's gzip reader, made to reach the last member or fail. By itself it ends in silence if the next member has not
 * arrived in a pipe yet, or if its header is cut or damaged, and so would read a last value of 0.123456 as 0.12.
 */
final class StrictGzipStream extends GZIPInputStream {
    private static final int BUFFER = 1 << 16;
    private static final int TRAILER = 8;

    private final Tail tail;
    private boolean checked;

    StrictGzipStream(InputStream in) throws IOException {
        this(new Tail(in));
    }

    private StrictGzipStream(Tail tail) throws IOException {
        super(tail, BUFFER);
        this.tail = tail;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = super.read(bytes, offset, length);
        if (count < 0 && !checked) {
            checked = true;
            if (inf.getRemaining() + tail.singleBytes > TRAILER && byteAfterTrailer() == (GZIP_MAGIC & 0xFF)) {
                throw new ZipException("its last member is truncated or has a bad header");
            }
        }
        return count;
    }

    /** Padding after the last member is harmless; the start of another member is not. */
    private int byteAfterTrailer() {
        int buffered = inf.getRemaining();
        return buffered > TRAILER ? buf[len - buffered + TRAILER] : tail.first[TRAILER - buffered];
    }

    /** Keeps the bytes read since the inflater's last block: trailers and headers are read one byte at a time. */
    private static final class Tail extends FilterInputStream {
        private final int[] first = new int[TRAILER + 1];
        private int singleBytes;

        Tail(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            int next = in.read();
            if (next >= 0 && singleBytes < first.length) {
                first[singleBytes++] = next;
            }
            return next;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            singleBytes = 0;
            return in.read(bytes, offset, length);
        }

        @Override
        public int available() {
            return 1;
        }
    }
}
