#include "shapes.h"

int rectangle_area(Rectangle rectangle) { return rectangle.width * rectangle.height * AREA_UNIT; }

void rectangle_scale(Rectangle* rectangle, int factor) {
  rectangle->width *= factor;
  rectangle->height *= factor;
}
