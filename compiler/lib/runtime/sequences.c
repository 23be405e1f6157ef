/* Strings and seqs. Capacities are in bytes, and every payload has one more for a string's closing 0. */

#define PAYLOAD(sequence) ((NimPayload*)(sequence)->data - 1)
#define IS_OWNED(sequence) ((sequence)->data && ((NU8*)(sequence)->data)[-1])

void nim_free_payload(NimSeq* sequence) {
  if (IS_OWNED(sequence)) relinquish(sequence->data, PAYLOAD(sequence)->capacity + 1, PAYLOAD(sequence)->offset);
  sequence->data = NULL;
  sequence->len = 0;
}

static void set_capacity(NimSeq* sequence, NI bytes, NI size, NI alignment) {
  NI length = sequence->len;
  if (IS_OWNED(sequence) && alignment <= HEADER) {
    sequence->data = reacquire(sequence->data, PAYLOAD(sequence)->capacity + 1, bytes + 1);
  } else {
    char* data = acquire(bytes + 1, alignment);
    nim_move(data, sequence->data, length * size);
    data[length * size] = 0;
    nim_free_payload(sequence);
    sequence->data = data;
    sequence->len = length;
    PAYLOAD(sequence)->offset = header_room(alignment);
    PAYLOAD(sequence)->owned = 1;
  }
  PAYLOAD(sequence)->capacity = bytes;
}

/* Makes the payload an owned one with room for `length` elements. It grows by half, to keep appending linear. */
static void make_room(NimSeq* sequence, NI length, NI size, NI alignment) {
  NI capacity = IS_OWNED(sequence) ? PAYLOAD(sequence)->capacity : -1;
  if (size > 0 && length > 0x3fffffffffffffffLL / size) or_fail(NULL);
  if (length * size <= capacity) return;
  NI grown = capacity < 0 ? sequence->len * size : capacity + capacity / 2 + 4 * size;
  set_capacity(sequence, length * size > grown ? length * size : grown, size, alignment);
}

static void set_length(NimSeq* sequence, NI length, NI size) {
  sequence->len = length;
  ((char*)sequence->data)[length * size] = 0;
}

void nim_reserve(NimSeq* sequence, NI capacity, NI size, NI alignment) {
  if (capacity > sequence->len) make_room(sequence, capacity, size, alignment);
}

void nim_resize(NimSeq* sequence, NI length, NI size, NI alignment) {
  if (length == sequence->len) return;
  if (length <= 0 && !IS_OWNED(sequence)) {
    nim_free_payload(sequence);
    return;
  }
  make_room(sequence, length, size, alignment);
  nim_zero((char*)sequence->data + sequence->len * size, (length - sequence->len) * size);
  set_length(sequence, length > 0 ? length : 0, size);
}

void* nim_grow(NimSeq* sequence, NI size, NI alignment) {
  make_room(sequence, sequence->len + 1, size, alignment);
  return (char*)sequence->data + sequence->len++ * size;
}

void nim_append_char(NimSeq* text, NU8 character) {
  *(NU8*)nim_grow(text, 1, 1) = character;
  set_length(text, text->len, 1);
}

void nim_append_all(NimSeq* sequence, NimSeq source, NI size, NI alignment) {
  if (source.len == 0) return;
  /* The source may lie in the payload that is about to move. */
  NU inner = (NU)source.data - (NU)sequence->data;
  int is_inner = sequence->data && inner < (NU)(sequence->len * size);
  make_room(sequence, sequence->len + source.len, size, alignment);
  char* data = sequence->data;
  nim_move(data + sequence->len * size, is_inner ? data + inner : source.data, source.len * size);
  set_length(sequence, sequence->len + source.len, size);
}

void nim_unshare(NimSeq* text) {
  if (text->data) make_room(text, text->len, 1, 1);
}

static NimSeq new_string(const void* bytes, NI length) {
  NimSeq text = {NULL, 0}, source = {(void*)bytes, length};
  nim_append_all(&text, source, 1, 1);
  return text;
}

NimSeq nim_duplicate_string(NimSeq text) { return IS_OWNED(&text) ? new_string(text.data, text.len) : text; }

void nim_assign_string(NimSeq* text, NimSeq source) {
  if (text->data == source.data && text->len == source.len) return;
  if (IS_OWNED(text) && IS_OWNED(&source) && PAYLOAD(text)->capacity >= source.len) {
    nim_move(text->data, source.data, source.len);
    set_length(text, source.len, 1);
  } else {
    nim_free_payload(text);
    *text = nim_duplicate_string(source);
  }
}

NimSeq nim_concatenate(NI count, const NimSeq* parts) {
  NimSeq text = {NULL, 0};
  NI length = 0;
  for (NI index = 0; index < count; index++) length += parts[index].len;
  nim_reserve(&text, length, 1, 1);
  for (NI index = 0; index < count; index++) nim_append_all(&text, parts[index], 1, 1);
  return text;
}

/* A view of one character, as a part for `nim_concatenate`. */
NimSeq nim_character(NU8 character) {
  static NU8 characters[256];
  NimSeq view = {characters + character, 1};
  characters[character] = character;
  return view;
}

NI nim_cstring_length(const char* text) { return text ? strlen(text) : 0; }
NimSeq nim_from_cstring(const char* text) { return new_string(text, nim_cstring_length(text)); }

NIM_BOOL nim_equal_strings(NimSeq left, NimSeq right) {
  return left.len == right.len && nim_compare(left.data, right.data, left.len) == 0;
}

NI nim_compare_strings(NimSeq left, NimSeq right) {
  NI order = nim_compare(left.data, right.data, left.len < right.len ? left.len : right.len);
  return order != 0 ? order : left.len - right.len;
}

NIM_BOOL nim_equal_cstrings(const char* left, const char* right) {
  return left == right || (left && right && strcmp(left, right) == 0);
}
