// A git.exe for Wine, where Git for Windows cannot be had: it runs the host's Git in the same folder.
#include <stdlib.h>
#include <string.h>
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

static HANDLE open_file(const WCHAR *path, DWORD access) {
  return CreateFileW(path, access, 0, NULL, OPEN_EXISTING, FILE_ATTRIBUTE_NORMAL, NULL);
}

static void copy_and_close(HANDLE from, HANDLE to) {
  char buffer[4096];
  DWORD size, written;
  while (ReadFile(from, buffer, sizeof buffer, &size, NULL) && size > 0) {
    WriteFile(to, buffer, size, &written, NULL);
  }
  CloseHandle(from);
  CloseHandle(to);
}

int wmain(int count, WCHAR **words) {
  HostName host_name = (HostName)from_wine("kernel32", "wine_get_unix_file_name");
  Spawn spawn = (Spawn)from_wine("ntdll", "__wine_unix_spawnvp");
  char **command = calloc(count + 7, sizeof(char *));
  command[0] = "/bin/sh";
  command[1] = "-c";
  command[2] = "cd \"$0\" && exec <\"$1\" >\"$2\" 2>\"$3\" && shift 3 && exec git \"$@\"";
  command[3] = host_name(L".");

  // A host program cannot use Wine's pipes, so each standard stream goes through a file.
  WCHAR streams[3][MAX_PATH];
  for (int i = 0; i < 3; i++) {
    GetTempFileNameW(L"C:\\windows\\temp", L"git", 0, streams[i]);
    command[4 + i] = host_name(streams[i]);
  }
  for (int i = 1; i < count; i++) {
    command[6 + i] = in_utf8(words[i]);
    // Other commands read no input, and their callers need not close it.
    if (strcmp(command[6 + i], "--batch") == 0) {
      copy_and_close(GetStdHandle(STD_INPUT_HANDLE), open_file(streams[0], GENERIC_WRITE));
    }
  }
  int status = spawn(command, TRUE);

  copy_and_close(open_file(streams[1], GENERIC_READ), GetStdHandle(STD_OUTPUT_HANDLE));
  copy_and_close(open_file(streams[2], GENERIC_READ), GetStdHandle(STD_ERROR_HANDLE));
  for (int i = 0; i < 3; i++) {
    DeleteFileW(streams[i]);
  }
  return status;
}
