"""What the emulator and the pages need from outside the project, and how it is downloaded and kept."""
