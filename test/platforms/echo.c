// Stands in for an SMT solver on Windows: it repeats a line, and then never reads or ends.
#include <stdio.h>
#include <windows.h>

int main(void) {
  char line[100];
  if (fgets(line, sizeof line, stdin) == NULL) return 1;
  printf("%lu %s", GetCurrentProcessId(), line);
  fflush(stdout);
  Sleep(INFINITE);
}
