/** The definitions of the model problems, row by row, and their names on the command line. Not part of the API. */
@NullMarked
package io.github.vcycle.gallery.internal;

import org.jspecify.annotations.NullMarked;
