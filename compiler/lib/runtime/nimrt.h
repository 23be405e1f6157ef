/* What generated C needs. It includes no other header, because those take most of a small program's build time. */
#ifndef NIMRT_H
#define NIMRT_H

typedef signed char NI8;
typedef short NI16;
typedef int NI32;
typedef long long NI64;
typedef unsigned char NU8;
typedef unsigned short NU16;
typedef unsigned int NU32;
typedef unsigned long long NU64;
typedef NI64 NI;
typedef NU64 NU;
typedef double NF, NF64;
typedef float NF32;
typedef _Bool NIM_BOOL;
typedef char NIM_CHAR, *NCSTRING;
typedef __SIZE_TYPE__ size_t;

/* The names that people's `emit` and `codegenDecl` code relies on. */
#define NIM_TRUE 1
#define NIM_FALSE 0
#define NIM_NIL ((void*)0)
#define NIM_CONST const
#define N_LIB_PRIVATE
#define N_NIMCALL(result, name) result name
#define N_CDECL(result, name) result name
#define N_INLINE(result, name) inline result name

/* A string, seq or view. Zero bytes are an empty one. A string's payload ends with an extra 0. */
typedef struct { void* data; NI len; } NimSeq;
typedef struct { void* routine; void* environment; } NimClosure;

/* The byte before a string's data is 0 in a literal, which is shared and never freed, and 1 in an owned payload. */
#define NIM_TEXT_DATA(text) {"\0" text + 1, sizeof(text) - 1}
#define NIM_TEXT(text) ((NimSeq)NIM_TEXT_DATA(text))
#define NIM_CSTRING(text) ((text).data ? (char*)(text).data : "")
#define NIM_SLICE(first, count) ((NimSeq){first, count})
#define NIM_CLOSURE(routine, environment) ((NimClosure){(void*)(routine), environment})

/* What precedes an owned payload. */
typedef struct { NI capacity; NU32 offset; NU8 padding[3], owned; } NimPayload;

/* A polymorphic object begins with its tag: the depth of its type, and the tags of the types from the root to it. */
typedef const void* const* NimTag;
#define NIM_TAG(object) (*(NimTag*)&(object))
#define NIM_IS(object, tag, depth) ((NU)NIM_TAG(object)[0] >= (depth) && NIM_TAG(object)[(depth) + 1] == (tag))

typedef struct { NI size, alignment; void (*destroy)(); void (*trace)(); void (*deep_copy)(); } NimCellType;
/* What precedes the content of a heap cell. */
typedef struct { const NimCellType* type; NU32 count, state; } NimCell;
#define NIM_CELL(content) ((NimCell*)(content) - 1)
#define NIM_RETAIN(content) do { void* held_ = (content); if (held_) NIM_CELL(held_)->count++; } while (0)

typedef struct NimFrame { struct NimFrame* previous; const char *routine, *file; int line, depth; } NimFrame;

/* The exception on its way to a handler. It owns a reference. */
extern void* nim_raised;
extern NimFrame* nim_frame;

void nim_start(int count, char** arguments, int depth_limit);
void nim_finish(NIM_BOOL collects);
void nim_exit(NI status);
void nim_on_interrupt(void (*hook)());
void nim_enter(NimFrame* frame, const char* routine, const char* file);
NimFrame* nim_frame_at(NI index);
void nim_write(NI stream, NimSeq text);
void* nim_open_file(const char* name, const char* mode);

void* nim_alloc(NI size);
void* nim_realloc(void* memory, NI size);
void* nim_realloc0(void* memory, NI old_size, NI size);
void nim_dealloc(void* memory);
NI nim_occupied_memory(void);
NI nim_peak_memory(void);
NI nim_allocation_count(void);
NI nim_deallocation_count(void);

void* nim_allocate(const NimCellType* type, NI size);
void nim_release(void* content);
void nim_visit(void* slot, void* state);
void nim_collect_cycles(void);
void nim_pause_collector(NI change);
void* nim_begin_deep_copy(void);
void* nim_deep_copy(void* content, void* state);
void nim_end_deep_copy(void* state);

void nim_reserve(NimSeq* sequence, NI capacity, NI size, NI alignment);
void nim_resize(NimSeq* sequence, NI length, NI size, NI alignment);
void* nim_grow(NimSeq* sequence, NI size, NI alignment);
void nim_append_all(NimSeq* sequence, NimSeq source, NI size, NI alignment);
void nim_append_char(NimSeq* text, NU8 character);
void nim_free_payload(NimSeq* sequence);
void nim_unshare(NimSeq* text);
void nim_assign_string(NimSeq* text, NimSeq source);
NimSeq nim_duplicate_string(NimSeq text);
NimSeq nim_concatenate(NI count, const NimSeq* parts);
NimSeq nim_character(NU8 character);
NimSeq nim_from_cstring(const char* text);
NimSeq nim_from_signed(NI64 value);
NimSeq nim_from_unsigned(NU64 value);
NimSeq nim_float_to_scientific(double value, NI digits, NIM_BOOL is_single);
NimSeq nim_float_to_fixed(double value, NI digits);
double nim_parse_float(NimSeq text);
NIM_BOOL nim_equal_strings(NimSeq left, NimSeq right);
NI nim_compare_strings(NimSeq left, NimSeq right);
NIM_BOOL nim_equal_cstrings(const char* left, const char* right);
NI nim_cstring_length(const char* text);

NU64 nim_bit_range(NI first, NI last);
NI nim_count_bits(const void* bits, NI size);
void nim_combine_bits(NU8* target, const NU8* source, NI size, int operation);
void nim_include_range(NU8* bits, NI first, NI last);

void nim_zero(void* memory, NI size);
void nim_move(void* target, const void* source, NI size);
NI nim_compare(const void* left, const void* right, NI size);

#if defined(__GNUC__) && !defined(__TINYC__)
#define NIM_ZERO(place) __builtin_memset(&(place), 0, sizeof(place))
#define NIM_ADD(left, right, result) __builtin_add_overflow(left, right, &result)
#define NIM_SUBTRACT(left, right, result) __builtin_sub_overflow(left, right, &result)
#define NIM_MULTIPLY(left, right, result) __builtin_mul_overflow(left, right, &result)
#define NIM_ABSOLUTE(value) __builtin_fabs(value)
#define NIM_NAN __builtin_nan("")
#else
#define NIM_ZERO(place) nim_zero(&(place), sizeof(place))
#define NIM_ADD(left, right, result) nim_overflows('+', left, right, &result, sizeof result)
#define NIM_SUBTRACT(left, right, result) nim_overflows('-', left, right, &result, sizeof result)
#define NIM_MULTIPLY(left, right, result) nim_overflows('*', left, right, &result, sizeof result)
#define NIM_ABSOLUTE(value) ((value) < 0 ? -(value) : (value) + 0.0)
#define NIM_NAN (1e999 - 1e999)
#endif
NIM_BOOL nim_overflows(int operation, NI64 left, NI64 right, void* result, NI size);

#ifndef __USER_LABEL_PREFIX__
#define __USER_LABEL_PREFIX__
#endif
#define NIM_QUOTE(text) #text
#define NIM_QUOTED(text) NIM_QUOTE(text)
#define NIM_LINKED_AS(name) __asm__(NIM_QUOTED(__USER_LABEL_PREFIX__) name)

/* The common cases of the most frequent calls, where the optimiser can make use of them. */
#if defined(__OPTIMIZE__) && !defined(NIMRT_IMPLEMENTATION)
/* The runtime works on a copy, so that a variable's address does not escape and it can stay in registers. */
#define NIM_ON_COPY(sequence, call) do { NimSeq *original_ = (sequence), copy_ = *original_; call; *original_ = copy_; } while (0)
static inline void* nim_grow_inline(NimSeq* sequence, NI size, NI alignment) {
  NI used = sequence->len * size;
  if (sequence->data && used + size <= ((NimPayload*)sequence->data)[-1].capacity) sequence->len++;
  else NIM_ON_COPY(sequence, nim_grow(&copy_, size, alignment));
  return (char*)sequence->data + used;
}
static inline void nim_append_char_inline(NimSeq* text, NU8 character) {
  NU8* data = text->data;
  NI length = text->len;
  if (data && data[-1] && length < ((NimPayload*)data)[-1].capacity) {
    text->len = length + 1;
    data[length] = character;
    data[length + 1] = 0;
  } else NIM_ON_COPY(text, nim_append_char(&copy_, character));
}
static inline void nim_release_inline(void* content) {
  if (!content) return;
  NimCell* cell = NIM_CELL(content);
  if (cell->count > 1 && (cell->state > 3 || !cell->type->trace)) cell->count--;
  else nim_release(content);
}
#define nim_grow nim_grow_inline
#define nim_append_char nim_append_char_inline
#define nim_release nim_release_inline
#define nim_unshare(text) do { if ((text)->data && !((NU8*)(text)->data)[-1]) NIM_ON_COPY(text, nim_unshare(&copy_)); } while (0)
#define nim_free_payload(sequence) do { if ((sequence)->data) NIM_ON_COPY(sequence, nim_free_payload(&copy_)); } while (0)
#define nim_reserve(sequence, ...) NIM_ON_COPY(sequence, nim_reserve(&copy_, __VA_ARGS__))
#define nim_resize(sequence, ...) NIM_ON_COPY(sequence, nim_resize(&copy_, __VA_ARGS__))
#define nim_append_all(sequence, ...) NIM_ON_COPY(sequence, nim_append_all(&copy_, __VA_ARGS__))
#define nim_zero(memory, size) __builtin_memset(memory, 0, size)
#define nim_move __builtin_memmove
#endif

/* A set of more than 64 members, and its operations. */
#define NIM_SET_TYPE(Set, size) \
  typedef struct { NU8 bits[size]; } Set; \
  static inline Set Set##_combine(Set left, Set right, int how) { nim_combine_bits(left.bits, right.bits, size, how); return left; } \
  static inline Set Set##_with(Set set, NI first, NI last) { nim_include_range(set.bits, first, last); return set; } \
  static inline Set Set##_without(Set set, NI member) { set.bits[member >> 3] &= ~(1 << (member & 7)); return set; } \
  static inline NIM_BOOL Set##_equal(Set left, Set right) { return !nim_compare(&left, &right, size); } \
  static inline NI Set##_count(Set set) { return nim_count_bits(&set, size); }
#define NIM_HAS(set, member) ((set).bits[(member) >> 3] >> ((member) & 7) & 1)

#endif
