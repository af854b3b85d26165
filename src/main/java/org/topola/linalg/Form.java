package org.topola.linalg;

/** Whether a product reads a matrix as it is stored, or transposed. */
public enum Form {
    PLAIN,
    TRANSPOSED
}
