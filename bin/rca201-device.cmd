@echo off
rem Starts rca201-device on Windows, from an unpacked archive or a checkout.
setlocal
set "MODULE=device"
set "PROGRAM=rca201-device"
call "%~dp0launch.cmd"
if not "%ERRORLEVEL%"=="0" exit /b 3
chcp 65001 >nul
"%JAVA%" "@%~dp0common.options" "@%~dp0%PROGRAM%.options" %RCA201_JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
