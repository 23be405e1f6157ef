/* Counted heap cells, and a synchronous cycle collector by trial deletion (Bacon and Rajan, 2001).

   A cell whose count drops without reaching zero may have become part of a dead cycle, and is noted as a root. The
   collector subtracts the references among all that the roots lead to. What still has a count is held from outside,
   and gets its counts back; the rest is garbage. Only cells whose type has `trace` take part. */

enum { LIVE, SUSPECT };
#define COLOR(cell) ((cell)->state & 3)
#define PAINT(cell, color) ((cell)->state = ((cell)->state & ~3u) | (color))
/* One more than the index among the roots, or zero. */
#define ROOT_NUMBER(cell) ((cell)->state >> 2)

#define LEAST_THRESHOLD 128
#define DEEPEST_DESTRUCTION 1000

static Stack roots, edges, postponed;
static NI threshold = LEAST_THRESHOLD, pauses, destruction_depth;
static int is_collecting;

static void forget_root(NimCell* cell) {
  NimCell* last = roots.items[--roots.length];
  roots.items[ROOT_NUMBER(cell) - 1] = last;
  last->state = ROOT_NUMBER(cell) << 2 | COLOR(last);
  cell->state = COLOR(cell);
}

static void free_cell(NimCell* cell) { relinquish(cell + 1, cell->type->size, header_room(cell->type->alignment)); }

static void destroy_cell(NimCell* cell) {
  destruction_depth++;
  if (cell->type->destroy) cell->type->destroy(cell + 1);
  destruction_depth--;
}

void nim_release(void* content) {
  if (!content) return;
  NimCell* cell = NIM_CELL(content);
  if (--cell->count > 0) {
    if (!cell->type->trace || ROOT_NUMBER(cell)) return;
    push(&roots, cell);
    cell->state = roots.length << 2;
    return;
  }
  if (ROOT_NUMBER(cell)) forget_root(cell);
  /* A long list would overflow the stack, so its tail waits until the outermost release. */
  if (destruction_depth >= DEEPEST_DESTRUCTION) {
    push(&postponed, cell);
    return;
  }
  destroy_cell(cell);
  free_cell(cell);
  while (postponed.length > 0 && destruction_depth <= is_collecting) {
    cell = postponed.items[--postponed.length];
    destroy_cell(cell);
    free_cell(cell);
  }
}

void* nim_allocate(const NimCellType* type, NI size) {
  /* Not at a release, where a container may still list the elements that it has just destroyed. */
  if (roots.length >= threshold && pauses <= 0 && destruction_depth == 0) nim_collect_cycles();
  if (size < type->size) size = type->size;
  void* content = memset(acquire(size, type->alignment), 0, size);
  occupied -= size - type->size;
  NimCell* cell = NIM_CELL(content);
  cell->type = type;
  cell->count = 1;
  cell->state = LIVE;
  return content;
}

void nim_visit(void* slot, void* state) {
  void* content = *(void**)slot;
  if (state && content && NIM_CELL(content)->type->trace) push(state, slot);
}

static void trace_cell(NimCell* cell) { cell->type->trace(cell + 1, &edges); }
static NimCell* next_edge(void) { return NIM_CELL(*(void**)edges.items[--edges.length]); }

/* Subtracts the references inside all that the cell leads to, and lists those cells. */
static void suspect(NimCell* start, Stack* suspects) {
  for (NimCell* cell = start;; cell = next_edge(), cell->count--) {
    if (COLOR(cell) != SUSPECT) {
      PAINT(cell, SUSPECT);
      push(suspects, cell);
      trace_cell(cell);
    }
    if (edges.length == 0) return;
  }
}

static void acquit(NimCell* start) {
  for (NimCell* cell = start;; cell = next_edge(), cell->count++) {
    if (COLOR(cell) != LIVE) {
      PAINT(cell, LIVE);
      trace_cell(cell);
    }
    if (edges.length == 0) return;
  }
}

void nim_collect_cycles(void) {
  Stack suspects = {0};
  NI dead = 0;
  if (is_collecting) return;
  is_collecting = 1;
  while (roots.length > 0) {
    NimCell* root = roots.items[roots.length - 1];
    forget_root(root);
    suspect(root, &suspects);
  }
  for (NI index = 0; index < suspects.length; index++) {
    NimCell* cell = suspects.items[index];
    if (cell->count > 0) acquit(cell);
  }
  for (NI index = 0; index < suspects.length; index++) {
    NimCell* cell = suspects.items[index];
    if (COLOR(cell) != SUSPECT) continue;
    suspects.items[dead++] = cell;
    /* These references are already subtracted, so the destructors must not find them. */
    trace_cell(cell);
    while (edges.length > 0) *(void**)edges.items[--edges.length] = NULL;
  }
  for (NI index = 0; index < dead; index++) destroy_cell(suspects.items[index]);
  for (NI index = 0; index < dead; index++) free_cell(suspects.items[index]);
  /* Waiting in proportion to what survived keeps the total work linear. */
  threshold = LEAST_THRESHOLD + (suspects.length - dead) / 2;
  discard_stack(&suspects);
  is_collecting = 0;
}

void nim_pause_collector(NI change) { pauses += change; }

void nim_finish(NIM_BOOL collects) {
  while (collects && roots.length > 0) nim_collect_cycles();
  if (roots.length == 0) discard_stack(&roots);
  discard_stack(&edges);
  discard_stack(&postponed);
}
