status: optimal
value: 85/3
x: {corn: 5, wheat: -5/3}
y: [0, 7/3]
