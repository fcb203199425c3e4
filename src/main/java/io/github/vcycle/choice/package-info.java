/** The rules that propose methods for a matrix, and what each is expected to cost. Not part of the API. */
@NullMarked
package io.github.vcycle.choice;

import org.jspecify.annotations.NullMarked;
