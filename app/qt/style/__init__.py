"""How things look: colours, fonts, icons, small controls, and the painting of ink and boxes."""
