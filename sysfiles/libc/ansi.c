/* All of LIBCANSI. The library follows the standard in every linkage, so there is nothing to switch. */
int __ansi_conforming = 1;
