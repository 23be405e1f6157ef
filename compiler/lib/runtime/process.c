/* Start and end, output, stack traces and signals. */

void* nim_raised;
NimFrame* nim_frame;
/* The names under which Nim code imports the command line. */
int cmdCount;
char** cmdLine;

static int frame_limit;

static void print_frames(NimFrame* frame, int budget) {
  if (!frame) return;
  if (budget == 0) fprintf(stderr, "(%d calls omitted) ...\n", frame->depth);
  else {
    print_frames(frame->previous, budget - 1);
    int width = fprintf(stderr, "%s(%d) ", frame->file, frame->line);
    fprintf(stderr, "%*s%s\n", width < 25 ? 25 - width : 0, "", frame->routine);
  }
}

static void print_failure(const char* message) {
  fflush(stdout);
  if (nim_frame) fputs("Traceback (most recent call last)\n", stderr);
  print_frames(nim_frame, 32);
  fputs(message, stderr);
}

static void on_signal(int number) {
  print_failure(number == SIGABRT ? "SIGABRT: Abnormal termination.\n"
                : number == SIGFPE ? "SIGFPE: Arithmetic error.\n"
                : number == SIGILL ? "SIGILL: Illegal operation.\n"
                                   : "SIGSEGV: Illegal storage access. (Attempt to read from nil?)\n");
  signal(number, SIG_DFL);
  raise(number);
}

void nim_start(int count, char** arguments, int depth_limit) {
  cmdCount = count;
  cmdLine = arguments;
  frame_limit = depth_limit;
  /* A library leaves its host's signals alone. */
  if (!arguments) return;
  /* A stack overflow leaves no room for the handler. */
  static char spare_stack[1 << 16];
  stack_t spare = {.ss_sp = spare_stack, .ss_size = sizeof spare_stack};
  struct sigaction action;
  memset(&action, 0, sizeof action);
  action.sa_handler = on_signal;
  action.sa_flags = SA_ONSTACK;
  sigaltstack(&spare, NULL);
  sigaction(SIGSEGV, &action, NULL);
  signal(SIGABRT, on_signal);
  signal(SIGFPE, on_signal);
  signal(SIGILL, on_signal);
}

void nim_on_interrupt(void (*hook)()) { signal(SIGINT, hook ? hook : SIG_DFL); }

void nim_exit(NI status) {
  /* Only the low byte reaches the parent, and a failure must not wrap around to success. */
  exit(status > 255 || status < -128 ? 127 : (int)status);
}

void nim_enter(NimFrame* frame, const char* routine, const char* file) {
  frame->previous = nim_frame;
  frame->routine = routine;
  frame->file = file;
  frame->line = 0;
  frame->depth = nim_frame ? nim_frame->depth + 1 : 1;
  if (frame->depth > frame_limit) {
    print_failure("Error: call depth limit reached in a debug build");
    fprintf(stderr, " (%d function calls). You can change it with -d:nimCallDepthLimit=<int>.\n", frame_limit);
    exit(1);
  }
  nim_frame = frame;
}

NimFrame* nim_frame_at(NI index) {
  NimFrame* frame = nim_frame;
  while (frame->depth > index + 1) frame = frame->previous;
  return frame;
}

void nim_write(NI stream, NimSeq text) {
  FILE* file = stream == 1 ? stdout : stderr;
  if (stream != 1) fflush(stdout);
  if (text.len == 0) return;
  fwrite(text.data, 1, text.len, file);
  if (((char*)text.data)[text.len - 1] == '\n') fflush(file);
}

void* nim_open_file(const char* name, const char* mode) {
  struct stat status;
  /* C opens a folder for reading, and fails only at the first read. */
  if (stat(name, &status) == 0 && S_ISDIR(status.st_mode)) return NULL;
  return fopen(name, mode);
}
