;;; Opens a program in Emacs, after the lines of the manual have been run, and prints what is marked as wrong.  -*- lexical-binding: t -*-

(find-file (getenv "PROGRAM"))
(run-hooks 'post-command-hook) ; Eglot starts after a command, and a batch has none
(flymake-start)
(with-timeout (60)
  (while (not (flymake-diagnostics))
    (accept-process-output nil 0.01)))
(dolist (found (flymake-diagnostics))
  (princ (buffer-substring-no-properties (flymake-diagnostic-beg found) (flymake-diagnostic-end found))))
