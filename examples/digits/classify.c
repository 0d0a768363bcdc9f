/* Reads images of digits from standard input, and prints the digit that each shows.
   A line has the 64 pixels, parted by commas. Whatever follows them, such as a label, is passed over. */
#include <stdio.h>
#include <stdlib.h>

#include "digits.h" /* from thin export */

/* Returns whether the line starts with a number for each pixel. */
static int read_image(const char *line, float *pixels) {
  for (int i = 0; i < DIGITS_FEATURES; i++) {
    char *end;
    pixels[i] = strtof(line, &end);
    if (end == line) {
      return 0;
    }
    line = end + (*end == ',');
  }
  return 1;
}

int main(void) {
  char line[4096];
  float pixels[DIGITS_FEATURES];
  for (long number = 1; fgets(line, sizeof line, stdin); number++) {
    int label = read_image(line, pixels) ? digits_predict(pixels) : -1;
    if (label < 0) {
      fprintf(stderr, "line %ld does not start with %d finite numbers\n", number, DIGITS_FEATURES);
      return 1;
    }
    puts(digits_class_name(label));
  }
  return 0;
}
