@echo off
rem Runs Vcycle's command line. It needs only Java 17 or later. The script vcycle explains the flags.
setlocal
set "VCYCLE_JAVA=java.exe"
if not defined JAVA_HOME goto flags
rem People put quotes around a path with spaces, and they become part of the variable.
set "VCYCLE_JAVA=%JAVA_HOME:"=%\bin\java.exe"

:flags
set "VCYCLE_JAR=%~dp0..\lib\vcycle-cli.jar"
set "VCYCLE_FLAGS=-XX:-UseCountedLoopSafepoints -XX:LoopStripMiningIter=0 -XX:MaxHeapFreeRatio=100"
set "VCYCLE_FLAGS=%VCYCLE_FLAGS% -XX:MaxRAMPercentage=75 -XX:-UsePerfData -XX:-UseFPUForSpilling -XX:+DisplayVMOutputToStderr"
set "VCYCLE_FLAGS=%VCYCLE_FLAGS% -Xlog:disable -Xlog:all=warning:stderr"
rem They are for HotSpot alone.
"%VCYCLE_JAVA%" -version 2>&1 | findstr /c:"Server VM" >nul
if %ERRORLEVEL% neq 0 set "VCYCLE_FLAGS="

rem A JVM that cannot start exits with 1, which would mean "not converged".
"%VCYCLE_JAVA%" %VCYCLE_FLAGS% %JAVA_OPTS% --dry-run -jar "%VCYCLE_JAR%" 1>&2
if %ERRORLEVEL% neq 0 goto failed

"%VCYCLE_JAVA%" %VCYCLE_FLAGS% %JAVA_OPTS% -jar "%VCYCLE_JAR%" %*
exit /b %ERRORLEVEL%

:failed
echo vcycle: "%VCYCLE_JAVA%" could not start; it must be Java 17 or later, and accept JAVA_OPTS 1>&2
exit /b 2
