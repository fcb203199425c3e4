/** Methods that are composed of others: for fields, constraints, edge elements and complex matrices. Not part of the API. */
@NullMarked
package io.github.vcycle.composite;

import org.jspecify.annotations.NullMarked;
