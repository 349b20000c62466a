"""Self-growing probabilistic decision-based neural networks.

H.-C. Fu, H.-Y. Chang, Y. Y. Xu and H.-T. Pao, "User Adaptive Handwriting Recognition by
Self-Growing Probabilistic Decision-Based Neural Networks", IEEE Transactions on Neural Networks
11(6), 2000.
"""
