level: 9
