/** The sharpwave command. Its command lines are the contract; its classes are not. */
@NullMarked
package dev.sharpwave.cli;

import org.jspecify.annotations.NullMarked;
