"""Speed, memory and accuracy figures. Run: python -m benchmarks"""
