/* Numbers as text, checked arithmetic for compilers without built-ins, and sets. */

static NimSeq decimal(NU64 magnitude, int is_negative) {
  char digits[21], *first = digits + sizeof digits;
  do *--first = '0' + magnitude % 10;
  while (magnitude /= 10);
  if (is_negative) *--first = '-';
  return new_string(first, digits + sizeof digits - first);
}

NimSeq nim_from_signed(NI64 value) { return decimal(value < 0 ? -(NU64)value : (NU64)value, value < 0); }
NimSeq nim_from_unsigned(NU64 value) { return decimal(value, 0); }

static NimSeq printed(const char* format, double value, NI digits) {
  NimSeq text = {NULL, 0};
  nim_resize(&text, snprintf(NULL, 0, format, (int)digits, value), 1, 1);
  snprintf(text.data, text.len + 1, format, (int)digits, value);
  return text;
}

NimSeq nim_float_to_fixed(double value, NI digits) { return printed("%.*f", value, digits); }

NimSeq nim_float_to_scientific(double value, NI digits, NIM_BOOL is_single) {
  char text[32];
  if (digits >= 0) return printed("%.*e", value, digits);
  /* Any 15 digits survive as a normal double, so a shorter form would show there as trailing zeros. */
  int is_normal = value >= 2.3e-308 || value <= -2.3e-308;
  for (int tried = !is_single && is_normal ? 14 : 0; tried <= 16; tried++) {
    snprintf(text, sizeof text, "%.*e", tried, value);
    if (is_single ? strtof(text, NULL) == (float)value : strtod(text, NULL) == value) break;
  }
  char *exponent = strchr(text, 'e'), *end = exponent;
  if (strchr(text, '.')) {
    while (end[-1] == '0') end--;
    if (end[-1] == '.') end--;
  }
  memmove(end, exponent, strlen(exponent) + 1);
  return nim_from_cstring(text);
}

double nim_parse_float(NimSeq text) { return strtod(NIM_CSTRING(text), NULL); }

NIM_BOOL nim_overflows(int operation, NI64 left, NI64 right, void* result, NI size) {
  NU64 first = left, second = right;
  NI64 value = operation == '+' ? first + second : operation == '-' ? first - second : first * second;
  if (size == 1) return (*(NI8*)result = value) != value;
  if (size == 2) return (*(NI16*)result = value) != value;
  if (size == 4) return (*(NI32*)result = value) != value;
  *(NI64*)result = value;
  if (operation == '+') return ((left ^ value) & (right ^ value)) < 0;
  if (operation == '-') return ((left ^ right) & (left ^ value)) < 0;
  return left == -1 ? right != 0 && value == right : left != 0 && value / left != right;
}

NU64 nim_bit_range(NI first, NI last) { return first > last ? 0 : (~(NU64)0 << first) & (~(NU64)0 >> (63 - last)); }

NI nim_count_bits(const void* bits, NI size) {
  NI count = 0;
  for (NI index = 0; index < size; index++) {
    for (NU8 byte = ((const NU8*)bits)[index]; byte; byte &= byte - 1) count++;
  }
  return count;
}

void nim_combine_bits(NU8* target, const NU8* source, NI size, int operation) {
  for (NI index = 0; index < size; index++) {
    if (operation == '|') target[index] |= source[index];
    else target[index] &= operation == '&' ? source[index] : ~source[index];
  }
}

void nim_include_range(NU8* bits, NI first, NI last) {
  for (NI member = first; member <= last; member++) bits[member >> 3] |= 1 << (member & 7);
}
