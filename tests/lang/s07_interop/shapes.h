typedef struct { int width, height; int marks[2]; } Rectangle;

#define SIDES_OF_A_RECTANGLE 4

int rectangle_area(Rectangle rectangle);
void rectangle_scale(Rectangle* rectangle, int factor);
