/* `deepCopy` copies each cell once. The state is a hash table, with open addressing, from originals to copies. */

typedef struct { void *original, *copy; } Copied;
typedef struct { Copied* slots; NI count, capacity; } CopyTable;

static Copied* slot_for(CopyTable* table, void* original) {
  NU index = ((NU)original >> 4) * 0x9E3779B97F4A7C15ULL >> 20;
  for (;; index++) {
    Copied* slot = table->slots + (index & (table->capacity - 1));
    if (!slot->original || slot->original == original) return slot;
  }
}

static void enlarge(CopyTable* table) {
  CopyTable old = *table;
  table->capacity = old.capacity ? 2 * old.capacity : 64;
  table->slots = or_fail(calloc(table->capacity, sizeof(Copied)));
  for (NI index = 0; index < old.capacity; index++) {
    if (old.slots[index].original) *slot_for(table, old.slots[index].original) = old.slots[index];
  }
  free(old.slots);
}

void* nim_begin_deep_copy(void) {
  /* A half-made copy holds references that are not counted yet. */
  pauses++;
  return or_fail(calloc(1, sizeof(CopyTable)));
}

void* nim_deep_copy(void* content, void* state) {
  CopyTable* table = state;
  if (!content) return NULL;
  if (2 * table->count >= table->capacity) enlarge(table);
  Copied* slot = slot_for(table, content);
  if (slot->original) {
    NIM_RETAIN(slot->copy);
    return slot->copy;
  }
  const NimCellType* type = NIM_CELL(content)->type;
  void* copy = memcpy(nim_allocate(type, 0), content, type->size);
  slot->original = content;
  slot->copy = copy;
  table->count++;
  if (type->deep_copy) type->deep_copy(copy, content, state);
  return copy;
}

void nim_end_deep_copy(void* state) {
  pauses--;
  free(((CopyTable*)state)->slots);
  free(state);
}
