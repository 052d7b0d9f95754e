@echo off
rem Builds smartfl on Windows and installs it into the local Maven repository. Arguments go to Maven.
setlocal
cd /d "%~dp0.."
rem Where rustup puts Cargo; a shell opened before it was installed does not look there.
set "PATH=%PATH%;%USERPROFILE%\.cargo\bin"

rem A release may have left other platforms' libraries, of older code.
set "LIBRARIES=driver\target\classes\dev\smartfl\internal\driver\native"
if exist "%LIBRARIES%" rmdir /s /q "%LIBRARIES%"

call mvn -B -q -Dmaven.test.skip install %*
if errorlevel 1 (
  echo smartfl was not installed. It needs JDK 17 or later, Maven 3.8 or later and Rust on the PATH. 1>&2
  exit /b 1
)
echo Installed smartfl. The command line is driver\target\smartfl.jar.
echo The server for editors and coding assistants is server\target\smartfl-server.jar.
