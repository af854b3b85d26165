package org.topola.security;

/** The user whose networks and jobs a request may see. Controllers take it as a parameter. */
public record Owner(String name) {
    /** The one user of a service without keys. */
    public static final Owner LOCAL = new Owner("local");
}
