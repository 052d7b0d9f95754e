// A git.exe for Wine, where Git for Windows cannot be had: it runs the host's Git in the same folder.
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

typedef LONG (WINAPI *Spawn)(char *const arguments[], int waits);
typedef char *(CDECL *HostName)(const WCHAR *path);

static void *from_wine(const char *library, const char *name) {
  return (void *)GetProcAddress(GetModuleHandleA(library), name);
}

static char *in_utf8(const WCHAR *text) {
  int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
  char *bytes = malloc(size);
  WideCharToMultiByte(CP_UTF8, 0, text, -1, bytes, size, NULL, NULL);
  return bytes;
}

int wmain(int count, WCHAR **words) {
  HostName host_name = (HostName)from_wine("kernel32", "wine_get_unix_file_name");
  Spawn spawn = (Spawn)from_wine("ntdll", "__wine_unix_spawnvp");
  // A host program cannot write to one of Wine's pipes.
  WCHAR output[MAX_PATH];
  GetTempFileNameW(L"C:\\windows\\temp", L"git", 0, output);

  char **command = calloc(count + 5, sizeof(char *));
  command[0] = "/bin/sh";
  command[1] = "-c";
  command[2] = "cd \"$0\" && exec >\"$1\" && shift && exec git \"$@\"";
  command[3] = host_name(L".");
  command[4] = host_name(output);
  for (int i = 1; i < count; i++) {
    command[4 + i] = in_utf8(words[i]);
  }
  int status = spawn(command, TRUE);

  FILE *file = _wfopen(output, L"rb");
  char buffer[4096];
  DWORD written;
  for (size_t size; (size = fread(buffer, 1, sizeof buffer, file)) > 0;) {
    WriteFile(GetStdHandle(STD_OUTPUT_HANDLE), buffer, size, &written, NULL);
  }
  fclose(file);
  DeleteFileW(output);
  return status;
}
