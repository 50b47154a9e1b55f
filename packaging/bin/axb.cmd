@echo off
rem Runs axb on Windows. Works from any folder.
rem   AXB_JAVA_OPTS  options for the JVM, such as -Xmx8g
rem   AXB_PLUGINS    jars or folders with methods and flows, separated by semicolons
rem   JAVA_HOME      the Java to use
rem Delayed expansion would take the exclamation marks out of paths and arguments.
setlocal EnableExtensions DisableDelayedExpansion
call :find_jar
if errorlevel 1 exit /b 1
call :find_java
if errorlevel 1 exit /b 1
set "axb_command=%~1"
call :choose_options
if not defined AXB_PLUGINS goto run
set "axb_path=%axb_path%;%AXB_PLUGINS:"=%"
:run
"%axb_java%" %axb_options% %AXB_JAVA_OPTS% -cp "%axb_path%" axb.app.Main %*
exit /b %ERRORLEVEL%

rem Only a subroutine is sure of the script's folder when the script was called in quotes.
:find_jar
set "axb_path=%~dp0..\lib\axb.jar"
if "%axb_path:;=%"=="%axb_path%" if "%axb_path:!\=%"=="%axb_path%" goto check_jar
echo axb: Java cannot run from a folder whose name has a semicolon or ends in an exclamation mark: "%axb_path%" 1>&2
exit /b 1
:check_jar
if exist "%axb_path%" exit /b 0
echo axb: "%axb_path%" is missing; unpack the whole archive, and keep bin and lib together 1>&2
exit /b 1

:find_java
for %%j in (java.exe) do set "axb_java=%%~$PATH:j"
if not defined JAVA_HOME goto check_java
set "axb_java=%JAVA_HOME:"=%\bin\java.exe"
if exist "%axb_java%" goto read_version
echo axb: Java 17 or later is needed, but JAVA_HOME leads to "%axb_java%", which is missing 1>&2
exit /b 1
:check_java
if defined axb_java goto read_version
echo axb: Java 17 or later is needed, on the PATH or in JAVA_HOME 1>&2
exit /b 1
:read_version
set "axb_version=0"
rem This prints a line such as: openjdk full version "17.0.15+6". It starts no JVM.
for /f "tokens=2,4" %%a in ('call "%axb_java%" -fullversion 2^>^&1') do if "%%a"=="full" set "axb_version=%%~b"
for /f "delims=.+-" %%v in ("%axb_version%") do set "axb_version=%%v"
if %axb_version% GEQ 17 exit /b 0
echo axb: Java 17 or later is needed, but "%axb_java%" is older or does not start 1>&2
exit /b 1

rem The script axb beside this one gives the reasons for these options. They give way to the user's own.
:choose_options
rem Without this, Java 22 to 24 take redirected output for a console.
set "axb_options=-Djdk.console=java.base"
if %axb_version% GEQ 23 set "axb_options=%axb_options% --sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED"
rem Of the consoles, only Windows Terminal is sure to understand the codes that redraw the status line.
if not defined WT_SESSION set "axb_options=%axb_options% -Daxb.terminal=false"
rem A quote in an option would end ours, and a bar or an ampersand after it would start a command.
rem Delayed expansion joins the options without parsing them, and then their quotes are dropped.
setlocal EnableDelayedExpansion
set "axb_given=- !AXB_JAVA_OPTS! !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !_JAVA_OPTIONS!"
endlocal & set "axb_given=%axb_given:"=%"
rem A file of options may hold any of the rest.
if not "%axb_given: @=%"=="%axb_given%" exit /b 0
if not "%axb_given:VMOptionsFile=%"=="%axb_given%" exit /b 0
if not "%axb_given:-XX:Flags=%"=="%axb_given%" exit /b 0
if "%axb_given:-Xlog=%"=="%axb_given%" if "%axb_given:-verbose=%"=="%axb_given%" set "axb_options=%axb_options% -Xlog:disable -Xlog:all=error:stderr"
if "%axb_given:MaxRAMPercentage=%"=="%axb_given%" if "%axb_given:MaxRAMFraction=%"=="%axb_given%" set "axb_options=%axb_options% -XX:MaxRAMPercentage=75"
if "%axb_given:UsePerfData=%"=="%axb_given%" set "axb_options=%axb_options% -XX:-UsePerfData"
if not "%axb_given:+UseSerialGC=%"=="%axb_given%" exit /b 0
if not "%axb_given:+UseParallelGC=%"=="%axb_given%" exit /b 0
if not "%axb_given:+UseG1GC=%"=="%axb_given%" exit /b 0
if not "%axb_given:+UseZGC=%"=="%axb_given%" exit /b 0
if not "%axb_given:+UseShenandoahGC=%"=="%axb_given%" exit /b 0
if not "%axb_given:+UseEpsilonGC=%"=="%axb_given%" exit /b 0
if not "%axb_given:+AggressiveHeap=%"=="%axb_given%" exit /b 0
if %axb_version% GEQ 22 if "%axb_command%"=="node" goto choose_g1
if %axb_version% GEQ 22 if "%axb_command%"=="cluster" goto choose_g1
set "axb_options=%axb_options% -XX:+UseParallelGC"
if "%axb_given:-Xmn=%"=="%axb_given%" if "%axb_given:NewSize=%"=="%axb_given%" if "%axb_given:NewRatio=%"=="%axb_given%" set "axb_options=%axb_options% -XX:MaxNewSize=64m"
exit /b 0
:choose_g1
set "axb_options=%axb_options% -XX:+UseG1GC"
exit /b 0
