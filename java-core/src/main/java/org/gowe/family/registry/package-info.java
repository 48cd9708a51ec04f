/** The named families and generators, by id. */
package org.gowe.family.registry;
