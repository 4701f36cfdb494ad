import sys


def count_primes(limit: int) -> int:
    is_prime = [True for _ in range(limit + 1)]
    found = 0
    for i in range(2, limit + 1):
        if is_prime[i]:
            found += 1
            for multiple in range(i * i, limit + 1, i):
                is_prime[multiple] = False
    return found


n: int = int(sys.argv[1])
for tenth in range(1, 11):
    print(count_primes(n * tenth // 10))
