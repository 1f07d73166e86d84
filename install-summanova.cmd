@echo off
rem Double-click this file to install Summanova for your Windows account. It needs no admin rights.
setlocal
title Install Summanova
set "SUMMANOVA_HOME=%LOCALAPPDATA%\Summanova"
cd /d "%~dp0"
if not exist pyproject.toml goto not_unpacked

set "PYTHON=py -3"
call %PYTHON% -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>&1
if "%errorlevel%"=="0" goto install
set "PYTHON=python"
call %PYTHON% -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>&1
if "%errorlevel%"=="0" goto install

echo Summanova needs Python 3.11 or later, and none was found.
echo.
echo   1. Go to https://www.python.org/downloads/ and download Python.
echo   2. Run its installer. Tick "Add python.exe to PATH" if it is offered.
echo   3. Double-click this file again.
goto failed

:not_unpacked
echo This file must be run from the unpacked Summanova folder, on this computer's own disk.
echo Right-click the zip file, choose "Extract All", and double-click it in the new folder.
goto failed

:install
echo Installing Summanova. This takes a few minutes and needs the internet.
call %PYTHON% -m venv "%SUMMANOVA_HOME%"
if errorlevel 1 goto not_installed
"%SUMMANOVA_HOME%\Scripts\python.exe" -m pip install --upgrade .
if errorlevel 1 goto not_installed
"%SUMMANOVA_HOME%\Scripts\python.exe" -P -m summanova_xl setup
if errorlevel 1 goto not_set_up
echo.
echo Done. Start Excel or Calc, and open one of the workbooks named above.
pause
exit /b 0

:not_installed
echo.
echo The installation stopped. Close Excel and LibreOffice, check your internet connection, and try again.
goto failed

:not_set_up
echo.
echo Summanova is installed, but setup did not finish. Do what the message above says, and try again.

:failed
echo.
pause
exit /b 1
