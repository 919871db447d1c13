from simplex import solve


def mostra(v):
    print(" ".join(f"{e:.7f}" for e in v))


n, m = map(int, input().split())
c = [int(e) for e in input().split()]
linhas = [[int(e) for e in input().split()] for _ in range(n)]
r = solve(c, [linha[:-1] for linha in linhas], [linha[-1] for linha in linhas])
if r["status"] == "infeasible":
    print("inviavel")
    mostra(r["y"])
    exit()
if r["status"] == "unbounded":
    print("ilimitada")
    mostra(r["x"])
    mostra(r["ray"])
    exit()
print("otima")
mostra([r["value"]])
mostra(r["x"])
mostra(r["y"])
