PREFIX = /usr/local
TO = $(DESTDIR)$(PREFIX)
EACH_FILE = cd usr && find . -type f | while read -r file; do

.PHONY: help install uninstall user-install user-uninstall

help:
	@echo "'make user-install' installs Morendo in ~/.local, and 'sudo make install' in $(PREFIX)."
	@echo "'make user-uninstall' and 'sudo make uninstall' remove it."

install:
	$(EACH_FILE) install -D -m 644 "$$file" "$(TO)/$$file" || exit; done
	chmod 755 "$(TO)/bin/morendo"
	sed -i -E 's|^(Exec(Start)?=)(/usr/bin/)?morendo|\1"$(PREFIX)/bin/morendo"|' \
		"$(TO)/share/applications/app.morendo.synth.desktop" "$(TO)/share/systemd/user/morendo.service"
	$(REFRESH)

uninstall:
	$(EACH_FILE) rm -f "$(TO)/$$file" || exit; done
	$(REFRESH)

user-install user-uninstall:
	$(MAKE) $(@:user-%=%) PREFIX="$(HOME)/.local"

REFRESH = if [ -z "$(DESTDIR)" ] && command -v update-mime-database >/dev/null; then update-mime-database "$(TO)/share/mime"; fi
