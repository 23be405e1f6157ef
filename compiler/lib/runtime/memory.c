/* All memory comes from the C library, one block at a time, so that valgrind sees every fault in a debug build. */

static NI occupied, peak, allocations, deallocations;

static void occupy(NI size) {
  occupied += size;
  if (occupied > peak) peak = occupied;
}

static void* or_fail(void* memory) {
  if (memory) return memory;
  print_failure("out of memory\n");
  exit(1);
}

/* Every block begins with a header of this size, which is also the alignment that `malloc` gives. */
#define HEADER 16

static NI header_room(NI alignment) { return alignment > HEADER ? alignment : HEADER; }

/* An optimised build keeps the small blocks that are freed, in a list for each multiple of 16 bytes. */
#if defined(__OPTIMIZE__) && !defined(NIM_USE_MALLOC)
#define LARGEST_KEPT 256
#else
#define LARGEST_KEPT -1
#endif
#define SIZE_CLASS(size) (((size) + 15) >> 4)

static void* kept[17];

/* tcc passes a small object by loading whole words, which may reach past its end. */
#if defined(__TINYC__) && !defined(NIM_USE_MALLOC)
#define SLACK 7
#else
#define SLACK 0
#endif

static NI block_size(NI size) { return HEADER + (size <= LARGEST_KEPT ? SIZE_CLASS(size) << 4 : size + SLACK); }

/* Gives the address that follows the header. */
static char* acquire(NI size, NI alignment) {
  void* block = NULL;
  if (alignment > HEADER) {
    if (posix_memalign(&block, alignment, alignment + size) != 0) block = NULL;
  } else if (size <= LARGEST_KEPT && (block = kept[SIZE_CLASS(size)])) {
    kept[SIZE_CLASS(size)] = *(void**)block;
  } else {
    block = malloc(block_size(size));
  }
  occupy(size);
  allocations++;
  return (char*)or_fail(block) + header_room(alignment);
}

static void relinquish(void* content, NI size, NI room) {
  void* block = (char*)content - room;
  occupied -= size;
  deallocations++;
  if (size <= LARGEST_KEPT && room == HEADER) {
    *(void**)block = kept[SIZE_CLASS(size)];
    kept[SIZE_CLASS(size)] = block;
  } else {
    free(block);
  }
}

/* Only for the ordinary alignment. */
static char* reacquire(void* content, NI old_size, NI size) {
  occupy(size - old_size);
  if (block_size(size) == block_size(old_size)) return content;
  return (char*)or_fail(realloc((char*)content - HEADER, block_size(size))) + HEADER;
}

#define SIZE_OF(memory) (((NI*)(memory))[-1])

/* Always zeroed. Nim's own allocator mostly hands out fresh pages, and programs have come to rely on that. */
void* nim_alloc(NI size) {
  void* memory = (char*)or_fail(calloc(1, block_size(size))) + HEADER;
  occupy(size);
  allocations++;
  SIZE_OF(memory) = size;
  return memory;
}

void nim_dealloc(void* memory) {
  if (memory) relinquish(memory, SIZE_OF(memory), HEADER);
}

void* nim_realloc(void* memory, NI size) {
  if (size == 0) {
    nim_dealloc(memory);
    return NULL;
  }
  if (!memory) return nim_alloc(size);
  NI old_size = SIZE_OF(memory);
  memory = reacquire(memory, old_size, size);
  if (size > old_size) memset((char*)memory + old_size, 0, size - old_size);
  SIZE_OF(memory) = size;
  return memory;
}

void* nim_realloc0(void* memory, NI old_size, NI size) {
  memory = nim_realloc(memory, size);
  if (size > old_size) memset((char*)memory + old_size, 0, size - old_size);
  return memory;
}

NI nim_occupied_memory(void) { return occupied; }
NI nim_peak_memory(void) { return peak; }
NI nim_allocation_count(void) { return allocations; }
NI nim_deallocation_count(void) { return deallocations; }

void nim_zero(void* memory, NI size) {
  if (size > 0) memset(memory, 0, size);
}

void nim_move(void* target, const void* source, NI size) {
  if (size > 0) memmove(target, source, size);
}

NI nim_compare(const void* left, const void* right, NI size) { return size > 0 ? memcmp(left, right, size) : 0; }

/* A growable stack of pointers for the runtime's own use, which the statistics leave out. */
typedef struct { void** items; NI length, capacity; } Stack;

static void push(Stack* stack, void* item) {
  if (stack->length == stack->capacity) {
    stack->capacity = stack->capacity ? 2 * stack->capacity : 256;
    stack->items = or_fail(realloc(stack->items, stack->capacity * sizeof(void*)));
  }
  stack->items[stack->length++] = item;
}

static void discard_stack(Stack* stack) {
  free(stack->items);
  memset(stack, 0, sizeof *stack);
}
