/**
 * The reader and the writer, and what the command line and MPI need of them. Not part of the API.
 *
 * <p>A {@code Source} opens an {@code Input}, which undoes compression and encodings. After the {@code Header}, a
 * {@code BodyReader} has threads parse {@code Chunks} of lines into batches, and hands these on in file order.
 */
@NullMarked
package io.github.vcycle.io.internal;

import org.jspecify.annotations.NullMarked;
