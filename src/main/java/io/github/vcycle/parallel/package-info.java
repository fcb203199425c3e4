/** Runs fixed blocks of rows on threads, and reduces their results in a fixed order. */
@NullMarked
package io.github.vcycle.parallel;

import org.jspecify.annotations.NullMarked;
