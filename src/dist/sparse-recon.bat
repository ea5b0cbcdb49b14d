@echo off
rem Runs the jar that lies beside this script. JAVA_TOOL_OPTIONS=-Xmx8g sets the memory.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "GIVEN=x %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS%"
set "GIVEN=%GIVEN:"=%"
set "MEMORY=-XX:MaxRAMPercentage=80.0"
if not "%GIVEN:-Xmx=%"=="%GIVEN%" set "MEMORY="
if not "%GIVEN:MaxRAM=%"=="%GIVEN%" set "MEMORY="
rem The compiler is to take the inner loops first, and each only once.
set "COMPILER=-XX:+IgnoreUnrecognizedVMOptions -XX:InlineSmallCode=400 -XX:Tier4InvocationThreshold=30000 -XX:Tier4MinInvocationThreshold=300 -XX:Tier4CompileThreshold=100000 -XX:Tier4BackEdgeThreshold=1000000"
if defined SPARSE_RECON_PLAIN_JAVA set "COMPILER="
"%JAVA%" %MEMORY% %COMPILER% -jar "%~dp0sparse-recon-cli.jar" %*
exit /b %ERRORLEVEL%
